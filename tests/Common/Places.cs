namespace RigController.Testing;

/// <summary>Where tests find the checkout and the reference material that may lie beside it.</summary>
internal static class Places
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path under <c>../shared</c>. Skips the calling test when that folder is absent.</summary>
    public static string Shared(string relative)
    {
        var shared = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));
        Assert.SkipUnless(Directory.Exists(shared), "../shared is absent.");
        return Path.Combine(shared, relative);
    }

    public static string InRepository(string relative) => Path.Combine(Repository, relative);

    private static string FindRepository()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "RigController.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException("The tests must run inside the checkout.");
    }
}
