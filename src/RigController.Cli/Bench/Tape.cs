using System.Runtime.InteropServices;
using RigController.Control.Seams;

namespace RigController.Cli.Bench;

/// <summary>
/// Records what a plant gives an engine, then gives it to others, so that a tick can be timed without the twin's own
/// cost.
/// </summary>
internal sealed class Tape(IRigIo plant) : IRigIo
{
    private readonly List<Reading> _readings = [];
    private readonly List<Block> _blocks = [];
    private readonly List<double> _samples = [];
    private IRigIo? _plant = plant;
    private (int Reading, int Block, int Sample) _at;

    public long Bytes => (32L * _readings.Count) + (16L * _blocks.Count) + (8L * _samples.Count);

    /// <summary>Ends the recording, and plays from the start.</summary>
    public void Rewind() => (_plant, _at) = (null, default);

    public void BeginTick(long tick) => _plant?.BeginTick(tick);

    public Reading Read(int input)
    {
        if (_plant is null)
        {
            return _readings[_at.Reading++];
        }

        _readings.Add(_plant.Read(input));
        return _readings[^1];
    }

    public Block ReadBlock(int input, Span<double> samples)
    {
        var block = _plant?.ReadBlock(input, samples) ?? _blocks[_at.Block++];
        if (_plant is null)
        {
            CollectionsMarshal.AsSpan(_samples).Slice(_at.Sample, block.Count).CopyTo(samples);
            _at.Sample += block.Count;
        }
        else
        {
            _blocks.Add(block);
            _samples.AddRange(samples[..block.Count]);
        }

        return block;
    }

    public void Write(int output, double value) => _plant?.Write(output, value);

    public void EndTick() => _plant?.EndTick();
}
