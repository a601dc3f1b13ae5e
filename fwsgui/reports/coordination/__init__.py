"""The coordination report and the data sheets as content, and the writers of it that need no Qt."""
