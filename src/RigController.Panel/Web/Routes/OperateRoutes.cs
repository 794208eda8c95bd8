using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using RigController.Model.Diagnostics;
using RigController.Panel.Station;
using RigController.Panel.Web.Views;

namespace RigController.Panel.Web.Routes;

internal sealed record StartRequest(
    string Procedure,
    Dictionary<string, JsonElement>? Parameters = null,
    string? Operator = null);

/// <summary>The run's id; null while it waits for a confirmation at the rig.</summary>
internal sealed record Started(string? Run);

internal sealed record AnswerRequest(int Prompt, JsonElement? Value = null);

internal sealed record SetRequest(JsonElement Value);

internal sealed record JogRequest(int Direction);

/// <summary>The rig's state, and the commands that change it. A command answers with the state that follows.</summary>
internal static class OperateRoutes
{
    private const int CommandLife = 2000;
    private const int JogLife = 500;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/rig", (RigStation station) => RigView.Of(station.Rig))
            .WithSummary("The rig's channels, outputs, interlocks and procedures");
        api.MapGet("/state", (HttpContext context, RigStation station) => StateView.Of(station, Gate.ClientOf(context)))
            .WithSummary("The rig's state and readings");
        api.MapPost("/stop", (HttpContext context, RigStation station) => Do(context, station, station.StopAsync))
            .WithSummary("Make outputs safe and stop the run; open to every client");

        var commands = api.MapGroup("").WithinMilliseconds(CommandLife);
        commands.MapPost("/runs", StartAsync).WithSummary("Start a procedure; 202 if it waits for a confirmation at the rig");
        commands
            .MapPost("/reset", (HttpContext context, RigStation station) => Do(context, station, station.ResetAsync))
            .WithSummary("Clear a trip");
        commands
            .MapPost("/pause", (HttpContext context, RigStation station) => Do(context, station, station.PauseAsync))
            .WithSummary("Pause the step, where the procedure allows it");
        commands
            .MapPost("/resume", (HttpContext context, RigStation station) => Do(context, station, station.ResumeAsync))
            .WithSummary("Go on after a pause");
        commands
            .MapPost("/skip", (HttpContext context, RigStation station) => Do(context, station, station.SkipAsync))
            .WithSummary("Skip the step, where the procedure allows it");
        commands
            .MapPost(
                "/answer",
                (HttpContext context, RigStation station, AnswerRequest answer) =>
                    Do(
                        context,
                        station,
                        client => station.AnswerAsync(client, answer.Prompt, answer.Value is { } value ? Typed(value) : null)))
            .WithSummary("Answer the open prompt");
        commands
            .MapPost(
                "/outputs/{name}",
                (HttpContext context, RigStation station, string name, SetRequest set) =>
                    Do(context, station, client => station.SetAsync(client, name, Typed(set.Value))))
            .WithSummary("Between runs, set an output or send an actuator to a position");
        commands
            .MapPost(
                "/axes/{name}/jog",
                (HttpContext context, RigStation station, string name, JogRequest jog) =>
                    Do(context, station, client => station.JogAsync(client, name, jog.Direction)))
            .WithinMilliseconds(JogLife)
            .WithSummary("Between runs, jog an axis; it stops unless this is repeated within 300 ms");
        commands
            .MapPost(
                "/requests/{number}/confirm",
                async (HttpContext context, RigStation station, int number) =>
                    new Started(await station.ConfirmAsync(Gate.ClientOf(context), number)))
            .WithSummary("At the rig, agree to what a network client asks");
    }

    private static async Task<Results<Created<Started>, Accepted<Started>>> StartAsync(
        HttpContext context,
        RigStation station,
        StartRequest start)
    {
        var parameters = (start.Parameters ?? []).ToDictionary(pair => pair.Key, pair => Typed(pair.Value));
        return await station.StartAsync(Gate.ClientOf(context), start.Procedure, parameters, start.Operator) is { } run
            ? TypedResults.Created($"/api/runs/{run}", new Started(run))
            : TypedResults.Accepted("/api/state", new Started(null));
    }

    private static async Task<StateView> Do(HttpContext context, RigStation station, Func<Client, Task> command)
    {
        var client = Gate.ClientOf(context);
        await command(client);
        return StateView.Of(station, client);
    }

    /// <summary>A JSON value as it would be typed on the command line, where a bare number is in SI.</summary>
    private static string Typed(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.Deserialize<string>()!,
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            JsonValueKind.Array => string.Join("; ", value.EnumerateArray().Select(Typed)),
            _ => throw new BadInputException(
                "A value is text such as \"250 degC\", a number in SI, true or false, or a list of these."),
        };
}
