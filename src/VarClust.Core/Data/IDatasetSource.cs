namespace VarClust.Data;

/// <summary>What a Dataset was read from. Only the reader knows more of it.</summary>
internal interface IDatasetSource;
