"""Exposure and curves in; CVA, DVA, the funding adjustments and the breakeven out."""
