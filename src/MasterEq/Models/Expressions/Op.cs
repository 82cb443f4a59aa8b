namespace MasterEq.Models.Expressions;

/// <summary>What a node of an expression does. Truth is 1 and falsehood 0; any value but 0 counts as true.</summary>
internal enum Op : byte
{
    Constant,

    /// <summary>A name as the user wrote it, not yet bound to the model.</summary>
    Name,

    /// <summary>A member of a family, with its subscripts. Like the next two, it is gone once a model is bound.</summary>
    Element,

    /// <summary>A sum over an index.</summary>
    SumOver,

    /// <summary>The entries of a vector, or the rows of a matrix.</summary>
    List,
    Parameter,
    Species,
    Time,

    /// <summary>A rate given as a C# delegate.</summary>
    Call,

    /// <summary>Any number of terms in an <see cref="Expr"/>; two on a <see cref="Tape"/>.</summary>
    Add,

    /// <summary>Only on a <see cref="Tape"/>: an <see cref="Expr"/> adds the negative.</summary>
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    If,
    Min,
    Max,
    Exp,
    Log,
    Log10,
    Sqrt,
    Abs,
    Floor,
    Ceil,
    Sin,
    Cos,
    Tanh,
}
