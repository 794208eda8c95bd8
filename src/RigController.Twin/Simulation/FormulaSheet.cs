using System.Numerics;
using RigController.Model.Expressions;
using RigController.Twin.Files;

namespace RigController.Twin.Simulation;

/// <summary>
/// A plant's values, with its formulas computed as a spreadsheet's are: only when they are needed, and only if
/// something they use has changed. A set of formulas is a bit for each, in the order they must be computed.
/// </summary>
internal sealed class FormulaSheet(TwinSpec twin)
{
    private const int WordBits = 64;

    private readonly Program _program = new(twin);
    private readonly ulong[] _stale = [.. Enumerable.Repeat(ulong.MaxValue, (twin.Formulas.Count + WordBits - 1) / WordBits)];

    public double[] Values { get; } = new double[twin.Scope.Slots.Count];

    public double Time
    {
        get => Values[TwinSpec.TimeSlot];
        set => Set(TwinSpec.TimeSlot, value);
    }

    /// <summary>The formulas that these expressions need.</summary>
    public ulong[] Behind(IEnumerable<Expression> expressions) => _program.SetOf(twin.FormulasFor(expressions));

    /// <summary>The formulas that use any of these signals.</summary>
    public ulong[] After(IEnumerable<Signal> signals) => Program.Union(signals.Select(signal => _program.Users[signal.Slot]));

    public void Set(int slot, double value)
    {
        Values[slot] = value;
        MarkStale(_program.Users[slot]);
    }

    public void MarkStale(ulong[] formulas)
    {
        for (var word = 0; word < formulas.Length; word++)
        {
            _stale[word] |= formulas[word];
        }
    }

    public void Refresh(ulong[] formulas)
    {
        for (var word = 0; word < formulas.Length; word++)
        {
            for (var due = formulas[word] & _stale[word]; due != 0; due &= due - 1)
            {
                var (slot, term) = _program.Formulas[(word * WordBits) + BitOperations.TrailingZeroCount(due)];
                Values[slot] = term.Evaluate(Values);
            }

            _stale[word] &= ~formulas[word];
        }
    }

    private sealed class Program : IImmutable
    {
        private readonly Dictionary<Signal, int> _numbers;

        public Program(TwinSpec twin)
        {
            Formulas = [.. twin.Formulas.Select(formula => (formula.Signal.Slot, formula.Value.Root))];
            _numbers = twin.Formulas.Index().ToDictionary(pair => pair.Item.Signal, pair => pair.Index);
            Users = [.. twin.Scope.Slots.Select(_ => Array.Empty<ulong>())];
            foreach (var formula in twin.Formulas.Reverse())
            {
                foreach (var used in formula.Value.Signals)
                {
                    Users[used.Slot] = Union([Users[used.Slot], Users[formula.Signal.Slot], SetOf([formula])]);
                }
            }
        }

        public (int Slot, Term Term)[] Formulas { get; }

        /// <summary>For each slot, the formulas that use it, directly or not.</summary>
        public ulong[][] Users { get; }

        public static ulong[] Union(IEnumerable<ulong[]> sets) => sets.Aggregate(
            Array.Empty<ulong>(),
            (a, b) => [.. Enumerable.Range(0, Math.Max(a.Length, b.Length)).Select(i => Word(a, i) | Word(b, i))]);

        public ulong[] SetOf(Formula[] formulas)
        {
            var numbers = Array.ConvertAll(formulas, formula => _numbers[formula.Signal]);
            var set = new ulong[numbers.Length == 0 ? 0 : (numbers.Max() / WordBits) + 1];
            Array.ForEach(numbers, number => set[number / WordBits] |= 1UL << (number % WordBits));
            return set;
        }

        private static ulong Word(ulong[] set, int word) => word < set.Length ? set[word] : 0;
    }
}
