using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Traits;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>The report of a trait community: the common summaries, and abundance along the axis and within a niche.</summary>
internal static class TraitReport
{
    public static Report Of(TraitModel model, CommunityEnsemble ensemble, CapacityTuning? tuning)
    {
        var report = CommunityReport.Of(model, ensemble);
        report.Fields.Add("neutral", model.Neutral);
        report.Fields.Add("heterogeneity", NameOf(model.Heterogeneity));
        report.AddCurve(TraitModel.AxisSeries, "position", TraitAxis.Middles(TraitAxis.AxisBins), ensemble.Series[TraitModel.AxisSeries]);
        report.AddCurve(TraitModel.NicheSeries, "position", TraitAxis.Middles(TraitAxis.NicheBins), ensemble.Series[TraitModel.NicheSeries]);
        if (tuning is not null)
        {
            report.Add("tuned_K", tuning.K, tuning.StandardError);
        }

        return report.ToReport();
    }

    public static string NameOf(Heterogeneity heterogeneity) => heterogeneity switch
    {
        Heterogeneity.BetweenNiches => "between",
        Heterogeneity.WithinNiches => "within",
        _ => "full",
    };
}
