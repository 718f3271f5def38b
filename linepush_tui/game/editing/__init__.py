"""The editor's model: a pack and its levels while they are being changed."""
