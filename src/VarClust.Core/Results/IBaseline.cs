namespace VarClust.Results;

/// <summary>What the training rows were like, as a result that was saved without them remembers it.</summary>
internal interface IBaseline;
