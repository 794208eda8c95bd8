using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using RigController.Analysis;
using RigController.Control.Link;
using RigController.Model.Diagnostics;
using RigController.Panel.Access;

namespace RigController.Panel.Web;

/// <summary>The body of every refusal.</summary>
internal sealed record Problem(string Error);

/// <summary>The thing that a route names does not exist.</summary>
internal sealed class NotFoundException(string message) : Exception(message);

/// <summary>Turns whatever goes wrong in a route into a status and a sentence.</summary>
internal static class Problems
{
    public static async Task CatchAsync(HttpContext context, RequestDelegate next, Action<string> warn)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                await WriteAsync(context, context.Response.StatusCode, "There is no such route. See /api/openapi.json.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, words) = Explain(error);
            if (error is PairingException { RetryAfter: { } wait })
            {
                context.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
            }

            if (status == 500)
            {
                warn($"{context.GetEndpoint()?.DisplayName}: {words}");
            }

            await WriteAsync(context, status, words);
        }
    }

    public static Task WriteAsync(HttpContext context, int status, string words)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new Problem(words));
    }

    private static (int Status, string Words) Explain(Exception error) => error switch
    {
        BadInputException or AnalysisException => (400, error.Message),
        BadHttpRequestException { InnerException: JsonException json } =>
            (400, $"The body is not the JSON that this route takes: look at {json.Path}, and see /api/openapi.json."),
        JsonException => (400, "A value is not well-formed text."),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        PairingException pairing => (pairing.RetryAfter is null ? 403 : 429, error.Message),
        NotFoundException => (404, error.Message),
        RefusedException => (409, error.Message),
        IOException or UnauthorizedAccessException => (500, error.Message),
        _ => (500, $"Internal error ({error.GetType().Name}): {error.Message}"),
    };
}
