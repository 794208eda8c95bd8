using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Yaml;

namespace RigController.Panel.Tests.Lcd;

public sealed class PanelFileTests
{
    [Theory]
    [InlineData("lcd: 0x27", "lcd: 27", "cannot be at '27'")]
    [InlineData("expander: 0x26", "expander: 0x27", "both at 0x27")]
    [InlineData("expander: 0x26, ", "", "with an 'expander'")]
    [InlineData("[25, 27]", "[P6, P7]", "two header pins")]
    [InlineData("[25, 27]", "[25, 40]", "no GPIO 40")]
    [InlineData("start: P1", "start: P0", "P0 is used twice")]
    [InlineData("arm: P2", "arm: plate", "a switch input's name")]
    [InlineData("stop: stop_button", "", "needs a STOP button")]
    public void A_mistake_in_the_panel_is_named(string right, string wrong, string words)
    {
        var files = RigFiles.Read(ServedRig.Fixture("bench"));
        var text = System
            .Text.Encoding.UTF8.GetString(files.Contents[RigFiles.RigFile])
            .Replace(right, wrong, StringComparison.Ordinal);
        var refusal = Assert.Throws<BadInputException>(() => RigLoader.Load(files.With(RigFiles.RigFile, text)));
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }
}
