using System.Text.RegularExpressions;
using RigController.Cli.Commands;

namespace RigController.Cli.Tests.Authoring;

/// <summary>Keeps the manual true to the product.</summary>
public partial class ManualTests
{
    private static string[] Pages =>
        [
            Places.InRepository("README.md"),
            .. Directory.GetFiles(Places.InRepository("docs"), "*.md"),
            .. Directory.GetFiles(Places.InRepository("firmware-config"), "README.md", SearchOption.AllDirectories),
        ];

    [Theory]
    [InlineData("docs/reference.md", "reference")]
    [InlineData("docs/commands.md", "reference", "--commands")]
    public void A_generated_page_is_up_to_date(string page, params string[] command) =>
        Assert.True(
            File.ReadAllText(Places.InRepository(page)) == Rig.Run(command).Out,
            $"Run: rig {string.Join(' ', command)} > {page}");

    [Fact]
    public void Every_command_shown_is_one_that_rig_understands()
    {
        var shown = Pages
            .SelectMany(page => ShellBlocks(File.ReadAllText(page)).SelectMany(Commands).Select(words => (page, words)))
            .ToList();
        var root = RigCommandLine.Root();
        root.Options.Add(new System.CommandLine.Option<bool>("--json") { Recursive = true });
        root.Options.Add(new System.CommandLine.Option<string>("--data") { Recursive = true });

        Assert.True(shown.Count > 30);
        Assert.Empty(
            shown.SelectMany(line =>
                root.Parse(line.words)
                    .Errors.Select(error => $"{Path.GetFileName(line.page)}: {string.Join(' ', line.words)}: {error}")));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_every_page_is_linked_from_the_readme()
    {
        var links = Pages
            .SelectMany(page =>
                Link()
                    .Matches(File.ReadAllText(page))
                    .Select(match =>
                        (Page: page, Target: Path.GetFullPath(Path.Combine(Path.GetDirectoryName(page)!, match.Groups[1].Value)))
                    ))
            .ToList();

        Assert.All(links, link => Assert.True(Path.Exists(link.Target), $"{link.Page} links to {link.Target}"));
        Assert.Empty(
            Directory
                .GetFiles(Places.InRepository("docs"), "*.md")
                .Except(links.Where(link => link.Page == Pages[0]).Select(link => link.Target)));
    }

    [Fact]
    public void The_tutorial_works_from_top_to_bottom()
    {
        using ScratchFolder folder = new();
        var ran = 0;
        foreach (Match block in Fence().Matches(File.ReadAllText(Places.InRepository("docs/tutorial.md"))))
        {
            var (language, text) = (block.Groups[1].Value, block.Groups[2].Value);
            if (language == "yaml")
            {
                // The first line says where it goes: "# kiln/rig.yaml", or "# add to kiln/rig.yaml".
                var heading = text[..text.IndexOf('\n')];
                var file = heading.Split(' ')[^1];
                folder.Write(file, (heading.Contains("add to") ? File.ReadAllText(folder[file]) : "") + text);
            }

            foreach (
                var line in language == "sh"
                    ? text.Split('\n').Where(line => line.StartsWith("rig ", StringComparison.Ordinal))
                    : [])
            {
                var words = Commands(line)
                    .Single()
                    .Select(word => word.StartsWith("kiln", StringComparison.Ordinal) ? folder[word] : word);
                if (!line.Contains("until Ctrl-C") && !line.Contains("on the Pi"))
                {
                    var result = Rig.Run([.. words, "--data", folder["data"]]);
                    Assert.True(result.Status == (line.Contains("exits 1") ? 1 : 0), $"{line}\n{result.Out}{result.Error}");
                    ran++;
                }
            }
        }

        Assert.True(ran >= 8);
    }

    private static IEnumerable<string> ShellBlocks(string page) =>
        Fence()
            .Matches(page)
            .Where(block => block.Groups[1].Value is "sh" or "bash" or "")
            .Select(block => block.Groups[2].Value);

    private static IEnumerable<string[]> Commands(string block) =>
        from line in block.Replace("\\\n", " ").Split('\n')
        let command = CommandLine().Match(line)
        where command.Success && !line.Contains('…')
        select Word().Matches(command.Groups[1].Value).Select(word => word.Value.Replace("\"", "").Replace("'", "")).ToArray();

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^(?:\$ )?(?:sudo )?rig (.*?)(?: +[#|>&].*)?$")]
    private static partial Regex CommandLine();

    [GeneratedRegex(@"(?:""[^""]*""|'[^']*'|\S)+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();
}
