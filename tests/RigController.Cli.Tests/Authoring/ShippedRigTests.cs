namespace RigController.Cli.Tests.Authoring;

public class ShippedRigTests
{
    public static TheoryData<string> Rigs =>
        [.. Directory.GetDirectories(Places.InRepository("firmware-config")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Rigs))]
    public void It_checks_clean_by_name_and_as_a_copy(string name)
    {
        using ScratchFolder folder = new();

        Assert.EndsWith("Nothing found.", Rig.Run("check", name).Out.Trim());
        Assert.Equal(0, Rig.Run("new", folder["mine"], "--from", name).Status);
        Assert.EndsWith("Nothing found.", Rig.Run("check", folder["mine"]).Out.Trim());
        Assert.True(File.Exists(folder["mine/README.md"]));
    }

    [Theory]
    [MemberData(nameof(Rigs))]
    public void No_source_file_names_it(string name) =>
        Assert.DoesNotContain(
            Directory.EnumerateFiles(Places.InRepository("src"), "*.cs", SearchOption.AllDirectories),
            file => File.ReadAllText(file).Contains($"\"{name}\"", StringComparison.Ordinal));
}
