using MasterEq.Ecology.Communities;
using MasterEq.Ecology.Lotteries;
using MasterEq.Formats.Results;

namespace MasterEq.Formats.Communities;

/// <summary>The report of a lottery: the common summaries, and Simpson's diversity through time.</summary>
internal static class LotteryReport
{
    public static Report Of(LotteryModel model, LotteryResult result)
    {
        var report = CommunityReport.Of(model, result.Ensemble);
        report.AddCurve("simpson_series", "times", result.Times, result.Simpson);
        report.AddCurve("simpson_median", "times", result.Times, result.Median, valueKey: "value");
        report.AddCurve("simpson_neutral", "times", result.Times, result.Neutral);
        report.Paragraphs.Add(() => Readable.Table(Through(result), mostRows: 12));
        return report.ToReport();
    }

    /// <summary>Simpson's diversity through time.</summary>
    public static Table Through(LotteryResult result) => Table.FromColumns(
        ("cycle", result.Times), ("simpson", result.Simpson.Means()), ("se", result.Simpson.StandardErrors()), ("median", result.Median), ("neutral", result.Neutral));
}
