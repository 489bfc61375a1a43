"""The method of Pathak et al. Start at `separation.py`, which has its five steps."""
