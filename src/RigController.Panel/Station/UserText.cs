using RigController.Model.Diagnostics;

namespace RigController.Panel.Station;

/// <summary>Checks words that will reach a journal, a console and other people's screens.</summary>
internal static class UserText
{
    public const int LongestNote = 2000;

    public static string Note(string text) => Checked(text.ReplaceLineEndings("\n"), LongestNote, "A note", "\n\t");

    public static string Line(string text, int longest, string subject) => Checked(text, longest, subject, "");

    private static string Checked(string text, int longest, string subject, string allowed) =>
        text.Trim() switch
        {
            "" => throw new BadInputException($"{subject} cannot be empty."),
            var trimmed when trimmed.Length > longest => throw new BadInputException(
                $"{subject} holds at most {longest} characters."),
            var trimmed
                when trimmed.Any(letter => char.IsControl(letter) && !allowed.Contains(letter, StringComparison.Ordinal)) =>
                throw new BadInputException($"{subject} cannot hold control characters."),
            var trimmed => trimmed,
        };
}
