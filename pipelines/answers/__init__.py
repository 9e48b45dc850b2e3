"""What every job's answer is made of: findings as JSON, numbers in words, and progress."""
