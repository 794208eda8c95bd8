using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Reduction;

namespace RigController.Cli.Reduction;

internal static class ResultPrinter
{
    public static void Print(CommandContext context, Method method, Result result, List<string> files)
    {
        Warn(context, result.Warnings);
        if (context.Json)
        {
            context.WriteJson(ToJson(method, result, files));
            return;
        }

        context.Words.Write(result.IsSimulated ? "SIMULATED data\n" : "");
        var width = result.Values.Select(value => value.Name.Length).DefaultIfEmpty().Max();
        foreach (var value in result.Values)
        {
            context.Words.WriteLine($"{value.Name.Replace('_', ' ').PadRight(width)}  {value.Stored.Words()}");
        }

        files.ForEach(file => context.Words.WriteLine($"Wrote {file}"));
    }

    public static void Warn(CommandContext context, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            context.Terminal.Error.WriteLine($"warning: {warning}");
        }
    }

    public static JsonArray ToJson(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject ToJson(Method method, Result result, List<string> files)
    {
        JsonObject json = new() { ["method"] = method.Name, ["simulated"] = result.IsSimulated }, units = [], margins = [];
        foreach (var value in result.Values)
        {
            json[value.Key] = value.Value;
            units[value.Key] = value.Unit;
            margins[value.Key] = CommandContext.JsonNumber(value.Margin);
        }

        json["units"] = units;
        json["uncertainty"] = margins;
        json["warnings"] = ToJson(result.Warnings);
        json["files"] = ToJson(files);
        return json;
    }
}
