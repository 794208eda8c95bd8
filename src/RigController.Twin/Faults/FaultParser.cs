using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Twin.Files;

namespace RigController.Twin.Faults;

/// <summary>Reads the text of <c>--fault</c>.</summary>
internal static class FaultParser
{
    private const string Forms = "Write it like plate:open@30s, door_closed=false@30s or stop@30s.";
    private const double Latest = 1e7;

    /// <summary>The fault, or a <see cref="BadInputException"/> that says what is wrong with the text.</summary>
    public static Fault Parse(string text, TwinSpec twin)
    {
        var subject = $"--fault {Spelling.Quote(text)}";
        if (text.Split('@', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } what, { Length: > 0 } when])
        {
            throw new BadInputException($"{subject}: a fault says what fails, then '@', then when. {Forms}");
        }

        var fault = what.Split('=', 2, StringSplitOptions.TrimEntries) is [var input, var value]
            ? Forced(input, value, twin, subject)
            : Catalogued(what, twin, subject);

        // The sign of an exponent, as in 1e+3s, does not start a duration.
        var plus = when.LastIndexOf('+');
        if (plus <= 0 || when[plus - 1] is 'e' or 'E')
        {
            return fault with { At = Seconds(when, subject) };
        }

        return fault.Kind == FaultKind.Stop || fault.EndsController
            ? throw new BadInputException($"{subject}: '{fault.Name}' does not pass. Leave out '{when[plus..]}'.")
            : fault with { At = Seconds(when[..plus], subject), Lasts = Seconds(when[(plus + 1)..], subject) };
    }

    private static Fault Forced(string name, string value, TwinSpec twin, string subject)
    {
        var inputs = twin.Rig.Inputs;
        var input = inputs.FirstOrDefault(known => known.Name == name) ?? throw new BadInputException(
            $"{subject}: {Spelling.Quote(name)} is not an input, and only a reading can be forced. "
            + (twin.Rig.Outputs.Any(output => output.Name == name)
                ? $"Write {name}:stuck_on or {name}:stuck_off."
                : Spelling.Suggest(name, inputs.Select(known => known.Name))));
        return FaultCatalogue.Forced(input, Quantity.Parse(value, input.Signal.Measure, subject).Si);
    }

    private static Fault Catalogued(string what, TwinSpec twin, string subject)
    {
        var known = FaultCatalogue.Of(twin).ToList();
        if (known.Find(fault => fault.Name == what) is { } found)
        {
            return found;
        }

        var target = what.Split(':')[0];
        var ofTarget = known.Where(fault => fault.Target == target).Select(fault => fault.Name).ToList();
        throw new BadInputException(ofTarget.Count > 0
            ? $"{subject}: '{target}' has no such fault. Use one of: {string.Join(", ", ofTarget)}."
            : $"{subject}: nothing called {Spelling.Quote(target)} can fail. "
                + Spelling.Suggest(target, known.Select(fault => fault.Target)));
    }

    private static double Seconds(string text, string subject)
    {
        var seconds = Quantity.Parse(text, Measure.Time, subject).Si;
        return seconds is >= 0 and <= Latest
            ? seconds
            : throw new BadInputException(
                $"{subject}: times count from the run's start, from 0 s to {Numbers.Format(Latest)} s.");
    }
}
