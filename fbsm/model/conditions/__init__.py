"""The side conditions as data: `record.py` says what a record holds, and `catalogue.py` lists them."""
