using MasterEq;
using MasterEq.Proofs;

IProof[] proofs = [.. typeof(IProof).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IProof)))
    .Select(type => (IProof)Activator.CreateInstance(type)!)
    .OrderBy(proof => proof.Name, StringComparer.Ordinal)];
if (proofs.FirstOrDefault(proof => proof.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine("usage: dotnet run --project validation/MasterEq.Proofs -- PROOF [arguments]\n");
    Array.ForEach(proofs, proof => Console.Error.WriteLine($"  {proof.Name} {proof.Usage}"));
    return 2;
}

try
{
    return chosen.Run(args[1..]) ? 0 : 1;
}
catch (InputException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
