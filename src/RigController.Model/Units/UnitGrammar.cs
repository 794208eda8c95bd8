namespace RigController.Model.Units;

/// <summary>
/// Reads compound units, which UnitsNet cannot. Everything after a slash is in the denominator up to the next
/// slash, so <c>W/m2K</c>, <c>W/m2*K</c>, <c>W/m2/K</c> and <c>W/(m2 K)</c> are one unit.
/// </summary>
internal sealed class UnitGrammar
{
    public const int LongestUnit = 48;

    // Pairs that people run together; an exponent after one belongs to its second half.
    private static readonly Dictionary<string, int> _runTogether = new() { ["kgK"] = 2, ["mK"] = 1, ["Ws"] = 1, ["Pas"] = 2 };

    private readonly string _text;
    private int _at;

    private UnitGrammar(string text) => _text = text;

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    public static Unit? Parse(string text)
    {
        if (text is "" or "-" or "1")
        {
            return Unit.None;
        }

        if (text.Length > LongestUnit)
        {
            return null;
        }

        if (UnitAtoms.Find(text) is { } atom)
        {
            return atom;
        }

        var grammar = new UnitGrammar(text.Replace("²", "2").Replace("³", "3").Replace("**", "^"));
        return grammar.Quotient() is { } unit && grammar._at == grammar._text.Length && double.IsNormal(unit.Scale)
            ? unit with { Symbol = text }
            : null;
    }

    private static Unit? Times(Unit? a, Unit? b, double power) => a is null || b is null
        ? null
        : new Unit("", a.Dimension * b.Dimension.Pow(power), a.Scale * Math.Pow(b.Scale, power));

    private static bool IsLetter(char c) => char.IsLetter(c) || c is '°' or '%' or '℃' or '℉';

    private Unit? Quotient()
    {
        var unit = Take('1') ? Unit.None : Product();
        while (unit is not null && Take('/'))
        {
            unit = Times(unit, Product(), -1);
        }

        return unit;
    }

    private Unit? Product()
    {
        var unit = Factor();
        while (unit is not null && (Take('*') || Take('.') || Take('·') || Take(' ') || IsLetter(Next)))
        {
            unit = Times(unit, Factor(), 1);
        }

        return unit;
    }

    private Unit? Factor()
    {
        Unit? unit;
        if (Take('('))
        {
            unit = Quotient();
            unit = Take(')') ? unit : null;
        }
        else
        {
            var start = _at;
            while (IsLetter(Next))
            {
                _at++;
            }

            _at = _runTogether.TryGetValue(_text[start.._at], out var first) ? start + first : _at;
            unit = UnitAtoms.Find(_text[start.._at]);
        }

        // In 90%-5% the minus is an operator.
        return unit?.Dimension == Dimension.None ? unit : Exponent() is { } power ? Times(Unit.None, unit, power) : null;
    }

    private double? Exponent()
    {
        var marked = Take('^');
        var start = _at;
        Take('-');
        while (char.IsAsciiDigit(Next) || (Next == '.' && _at + 1 < _text.Length && char.IsAsciiDigit(_text[_at + 1])))
        {
            _at++;
        }

        if (_at == start && !marked)
        {
            return 1;
        }

        return Numbers.TryParse(_text.AsSpan(start.._at), out var power) && Math.Abs(power) is > 0 and <= 6 ? power : null;
    }

    private bool Take(char wanted)
    {
        var found = Next == wanted;
        _at += found ? 1 : 0;
        return found;
    }
}
