using RigController.Benchmarks;

var all = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var wanted = args.Where(word => word != "--quick").ToList();
if (wanted.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine($"Usage: tests/bench [--quick] [NAME]...\nNames: {string.Join(", ", all.Select(b => b.Name))}");
    return 2;
}

var missed = 0;
Console.WriteLine("| work | measured | target | met |\n|---|---|---|---|");
foreach (
    var figure in all.Where(b => wanted.Count == 0 || wanted.Contains(b.Name)).SelectMany(b => b.Run(args.Contains("--quick"))))
{
    Console.WriteLine($"| {figure.Work} | {figure.Measured} | {figure.Target} | {(figure.Met ? "yes" : "NO")} |");
    missed += figure.Met ? 0 : 1;
}

return missed == 0 ? 0 : 1;
