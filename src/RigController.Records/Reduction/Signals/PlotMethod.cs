using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Signals;

internal sealed class PlotMethod() : Method(
    "plot", "Columns as they are, drawn against time or against another column.", Reads.Series | Reads.Table, _y, _x)
{
    private const int MostMarked = 100;

    private static readonly MethodOption _y = MethodOption.Column("y", "What to draw; a list for several.").Required();

    private static readonly MethodOption _x = MethodOption.Column("x", "What to draw them against. Default: time.");

    public override void Reduce(Request request, Result result)
    {
        var names = MethodOption.Items(request.Text(_y));
        var logs = request.Has(_x) && request.UsesRows ? null
            : Array.ConvertAll(names, name => request.Series(name, _y, null, request.From, request.To));
        Readings Aligned(Series log) => log with { Values = log.At(logs![0].Times) };
        var columns =
            logs?.Select(Aligned).ToArray() ?? Array.ConvertAll(names, name => request.Column(name, _y, null, blanks: true));
        var along = logs is null ? request.Column(_x, null, blanks: true)
            : request.Has(_x) ? Aligned(request.Series(_x, null))
            : new Readings("time", Axis.Time.Unit, logs[0].Times);

        var style = along.Values.Length > MostMarked ? TraceStyle.Line : TraceStyle.LineAndPoints;
        result.Add("points", along.Values.Length);
        result.AddTable(new DataTable("plot", [.. columns.Prepend(along).Select(column => column.Column(column.Values))]));
        result.Figure = new Figure("Readings", [.. columns.GroupBy(column => column.Unit.Dimension).Select(alike => new Chart(
            along.Axis,
            alike.Count() == 1 ? alike.First().Axis : new Axis("reading", alike.First().Unit),
            [.. alike.Select(column =>
                new Trace(alike.Count() == 1 ? "" : column.Name, along.Values, column.Values, style))]))]);
    }
}
