using System.Security.Cryptography;
using System.Text;
using RigController.Model.Diagnostics;
using RigController.Panel.Station;

namespace RigController.Panel.Access;

/// <summary>A browser or script that may use the panel from the network. Only a hash of its token is kept.</summary>
internal sealed record Pairing(string Id, string Name, string TokenHash, DateTimeOffset Paired);

/// <summary>A code that is wrong, or was tried while pairing is locked.</summary>
internal sealed class PairingException(string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public TimeSpan? RetryAfter => retryAfter;
}

/// <summary>Trades short-lived codes, which are shown only at the rig, for lasting tokens.</summary>
internal sealed class Pairings(PairingFile file, TimeProvider clock)
{
    public const int Attempts = 5;
    public static readonly TimeSpan CodeLife = TimeSpan.FromMinutes(5);

    private const int MostPairings = 100;
    private const int LongestName = 40;
    private const int LongestLockMinutes = 60;

    private readonly Lock _lock = new();
    private volatile Pairing[] _all = file.Read();
    private (string? Digits, long At) _code;
    private (TimeSpan Length, long At) _lockout;
    private int _misses;

    /// <summary>A new code is to be shown at the rig.</summary>
    public event Action<string>? CodeIssued;

    /// <summary>The pairing with this id has ended.</summary>
    public event Action<string>? Revoked;

    public IReadOnlyList<Pairing> All => _all;

    private string? LiveCode => clock.GetElapsedTime(_code.At) < CodeLife ? _code.Digits : null;

    /// <summary>The six digits to show at the rig. Asking makes a new code once the last has lapsed or been used.</summary>
    public string Code()
    {
        string digits;
        lock (_lock)
        {
            if (LiveCode is { } live)
            {
                return live;
            }

            digits = RandomNumberGenerator.GetString("0123456789", 6);
            _code = (digits, clock.GetTimestamp());
        }

        CodeIssued?.Invoke(digits);
        return digits;
    }

    /// <summary>Uses up the code and returns the new pairing's token. Misses are counted over all clients together.</summary>
    public (Pairing Pairing, string Token) Pair(string code, string name)
    {
        name = UserText.Line(name, LongestName, "The device's name");
        lock (_lock)
        {
            if (_lockout.Length - clock.GetElapsedTime(_lockout.At) is { Ticks: > 0 } wait)
            {
                throw new PairingException($"Too many wrong codes. Try again in {Math.Ceiling(wait.TotalMinutes)} min.", wait);
            }

            if (LiveCode is not { } live || Hash(code.Replace(" ", "", StringComparison.Ordinal)) != Hash(live))
            {
                CountMiss();
                throw new PairingException("That code is wrong or has lapsed. Read the present one at the rig.");
            }

            if (_all.Length >= MostPairings)
            {
                throw new BadInputException($"{MostPairings} devices are paired already. Revoke one first.");
            }

            var token = RandomNumberGenerator.GetHexString(64, lowercase: true);
            var pairing = new Pairing(
                RandomNumberGenerator.GetHexString(8, lowercase: true),
                name,
                Hash(token),
                clock.GetUtcNow());
            (_code, _lockout, _misses) = (default, default, 0);
            _all = [.. _all, pairing];
            file.TryWrite(_all);
            return (pairing, token);
        }
    }

    public Client? Recognise(string? token)
    {
        var hash = token is null ? null : Hash(token);
        return _all.FirstOrDefault(known => known.TokenHash == hash) is { } pairing
            ? new Client(pairing.Id, pairing.Name, Seat.Network)
            : null;
    }

    public bool IsPaired(Client client) => client.IsAtRig || _all.Any(pairing => pairing.Id == client.Id);

    /// <summary>Ends a pairing at once. False if there is none with that id.</summary>
    public bool Revoke(string id)
    {
        bool stored;
        lock (_lock)
        {
            if (_all.All(pairing => pairing.Id != id))
            {
                return false;
            }

            _all = [.. _all.Where(pairing => pairing.Id != id)];
            stored = file.TryWrite(_all);
        }

        Revoked?.Invoke(id);
        return stored
            ? true
            : throw new IOException("Revoked, but only until the station restarts: the data folder cannot be written.");
    }

    private static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    // Each lock-out is twice the last, so guessing settles at five tries an hour in a million codes.
    private void CountMiss()
    {
        if (++_misses == Attempts)
        {
            var minutes = Math.Clamp(2 * _lockout.Length.TotalMinutes, 1, LongestLockMinutes);
            (_code, _lockout, _misses) = (default, (TimeSpan.FromMinutes(minutes), clock.GetTimestamp()), 0);
        }
    }
}
