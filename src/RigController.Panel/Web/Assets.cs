using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace RigController.Panel.Web;

/// <summary>Serves the browser's files from this assembly.</summary>
internal static class Assets
{
    private const string Prefix = "Browser/";

    public static void Map(IEndpointRouteBuilder app)
    {
        var assembly = typeof(Assets).Assembly;
        foreach (
            var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var path = resource[Prefix.Length..].Replace('\\', '/');
            var type = Path.GetExtension(path) switch
            {
                ".js" => "text/javascript; charset=utf-8",
                ".css" => "text/css; charset=utf-8",
                ".svg" => "image/svg+xml",
                _ => "text/html; charset=utf-8",
            };
            RequestDelegate send = context =>
                Results.Stream(assembly.GetManifestResourceStream(resource)!, type).ExecuteAsync(context);
            app.MapGet(path == "index.html" ? "/" : path, send).AllowAnonymous();
        }
    }
}
