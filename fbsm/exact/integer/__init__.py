"""What is no network, solved as an integer programme by HiGHS."""
