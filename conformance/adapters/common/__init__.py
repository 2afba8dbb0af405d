"""What the adapters of the binary formats share. Each has a link to this folder."""
