"""What the checkpoints of earlier releases need, frozen so that they keep their meaning."""
