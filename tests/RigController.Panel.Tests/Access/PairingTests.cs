using Microsoft.Extensions.Time.Testing;
using RigController.Panel.Access;

namespace RigController.Panel.Tests.Access;

public sealed class PairingTests : IDisposable
{
    private readonly ScratchFolder _data = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly List<string> _warnings = [];

    [Fact]
    public void A_code_works_once_and_lapses_after_five_minutes()
    {
        var pairings = Open();
        var code = pairings.Code();
        Assert.Matches("^[0-9]{6}$", code);
        pairings.Pair(code, "phone");
        Assert.Throws<PairingException>(() => pairings.Pair(code, "laptop"));

        code = pairings.Code();
        _clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Throws<PairingException>(() => pairings.Pair(code, "laptop"));
        Assert.Single(pairings.All);
    }

    [Fact]
    public void Wrong_codes_lock_pairing_for_longer_each_time()
    {
        var pairings = Open();
        foreach (var minutes in (int[])[1, 2, 4, 8, 16, 32, 60, 60])
        {
            for (var miss = 0; miss < 5; miss++)
            {
                Assert.Null(Assert.Throws<PairingException>(() => pairings.Pair("wrong", "phone")).RetryAfter);
            }

            var locked = Assert.Throws<PairingException>(() => pairings.Pair(pairings.Code(), "phone"));
            Assert.Equal(TimeSpan.FromMinutes(minutes), locked.RetryAfter);
            _clock.Advance(TimeSpan.FromMinutes(minutes));
        }

        Assert.Equal("phone", pairings.Pair(pairings.Code(), "phone").Pairing.Name);
    }

    [Fact]
    public void Pairings_and_revocations_outlast_the_station_and_no_token_is_stored()
    {
        var pairings = Open();
        var (phone, laptop) = (pairings.Pair(pairings.Code(), "phone"), pairings.Pair(pairings.Code(), "laptop"));
        pairings.Revoke(laptop.Pairing.Id);

        Assert.Equal("phone", Open().Recognise(phone.Token)?.Name);
        Assert.Null(Open().Recognise(laptop.Token));
        Assert.Null(Open().Recognise(phone.Pairing.TokenHash));
        Assert.DoesNotContain(phone.Token, File.ReadAllText(_data["pairings.json"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Format_1_is_still_read() =>
        Assert.Equal(
            "lab phone",
            new Pairings(new PairingFile(ServedRig.Fixture("pairings-1"), _warnings.Add), _clock).Recognise("abc")?.Name);

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"format": 2, "pairings": []}""")]
    [InlineData("""{"format": 1, "pairings": [{"id": "a", "name": "b", "token_hash": null, "paired": "2026-01-01"}]}""")]
    public void A_damaged_file_lets_nobody_in_and_is_reported(string text)
    {
        _data.Write("pairings.json", text);
        Assert.Null(Open().Recognise(null));
        Assert.Contains("must pair again", Assert.Single(_warnings), StringComparison.Ordinal);
    }

    public void Dispose() => _data.Dispose();

    private Pairings Open() => new(new PairingFile(_data.Root, _warnings.Add), _clock);
}
