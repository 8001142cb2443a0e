"""What all searches share: turns, memos, the graph as masks, ejection."""
