namespace RigController.Records.Runs;

internal static class CurrentUser
{
    /// <summary>The account's name. A system with no user database, such as a bare container, cannot give it.</summary>
    public static string Name { get; } =
        FromSystem() is { Length: > 0 } name ? name : Environment.GetEnvironmentVariable("USER") ?? "unknown";

    private static string? FromSystem()
    {
        try
        {
            return Environment.UserName;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
