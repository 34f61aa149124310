namespace VarClust.Benchmarks;

internal sealed record Case(string Group, string Name, Func<Outcome> Run);
