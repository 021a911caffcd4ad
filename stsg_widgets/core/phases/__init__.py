"""The paper's five phases: intervals, day_graphs, lp, crosses and extraction."""
