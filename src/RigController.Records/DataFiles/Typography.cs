namespace RigController.Records.DataFiles;

internal static class Typography
{
    /// <summary>Replaces full-width forms, special spaces and the minus sign with their ASCII twins.</summary>
    public static string Plain(string text) => string.Concat(text.Select(character => character switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(character - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        _ when char.IsWhiteSpace(character) || char.IsControl(character) => ' ',
        _ => character,
    })).Trim();
}
