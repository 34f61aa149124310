namespace VarClust.IO.Text;

/// <summary>The room that a text tree has, and whether it must do without box-drawing characters.</summary>
internal sealed record TextLayout(int Width, int MostLeaves, bool Ascii);
