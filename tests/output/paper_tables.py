"""Tables 1–13 of Pathak, Roy, Kumar and Malik (2026), doi 10.13052/jgeu0975-1416.1423.

A cell lists its numbers from top to bottom. Table 10 keeps the sign of Table 9's (-2,2,4).
"""

TABLES = """
Fully fuzzy interval integer transportation problem (FFIITP)
| D1 | D2 | D3 | Supply
S1 | 5,6,7 9,10,11 | 10,11,12 14,15,16 | 7,8,9 11,12,13 | 11,12,13 15,16,17
S2 | 1,2,4 5,6,7 | 2,3,5 6,7,8 | 4,6,7 8,9,10 | 9,10,11 13,14,15
S3 | 0,3,4 6,7,8 | 0,1,2 3,4,5 | 8,9,10 11,12,13 | 12,13,14 16,18,19
Demand | 18,19,20 22,24,25 | 9,10,11 13,14,15 | 5,6,7 9,10,11 |

Fuzzy upper integer transportation problem (FUITP)
| D1 | D2 | D3 | Supply
S1 | 9,10,11 | 14,15,16 | 11,12,13 | 15,16,17
S2 | 5,6,7 | 6,7,8 | 8,9,10 | 13,14,15
S3 | 6,7,8 | 3,4,5 | 11,12,13 | 16,18,19
Demand | 22,24,25 | 13,14,15 | 9,10,11 |

Reduced table
| D1 | D2 | D3 | Supply
S1 | 0,0,0 | 5,5,5 | 0,0,0 | 15,16,17
S2 | 0,0,0 | 1,1,1 | 1,1,1 | 13,14,15
S3 | 3,3,3 | 0,0,0 | 6,6,6 | 16,18,19
Demand | 22,24,25 | 13,14,15 | 9,10,11 |

Modified reduced table
| D1 | D2 | D3 | Supply
S1 | 0,0,0 | 5,5,5 | 0,0,0 9,10,11 | 15,16,17 6,6,6
S2 | 0,0,0 | 1,1,1 | 1,1,1 | 13,14,15
S3 | 3,3,3 | 0,0,0 | 6,6,6 | 16,18,19
Demand | 22,24,25 | 13,14,15 | 9,10,11 0,0,0 |

Re-modified reduced table
| D1 | D2 | Supply
S1 | 0,0,0 6,6,6 | 5,5,5 | 6,6,6 0,0,0
S2 | 0,0,0 | 1,1,1 | 13,14,15
S3 | 3,3,3 | 0,0,0 | 16,18,19
Demand | 22,24,25 16,18,19 | 13,14,15 |

Extended reduced table
| D1 | D2 | Supply
S2 | 0,0,0 13,14,15 | 1,1,1 | 13,14,15 0,0,0
S3 | 3,3,3 3,4,4 | 0,0,0 13,14,15 | 16,18,19 0,0,0
Demand | 16,18,19 0,0,0 | 13,14,15 0,0,0 |

Allocated table of FUITP
| D1 | D2 | D3 | Supply
S1 | 9,10,11 6,6,6 | 14,15,16 | 11,12,13 9,10,11 | 15,16,17
S2 | 5,6,7 13,14,15 | 6,7,8 | 8,9,10 | 13,14,15
S3 | 6,7,8 3,4,4 | 3,4,5 13,14,15 | 11,12,13 | 16,18,19
Demand | 22,24,25 | 13,14,15 | 9,10,11 |

Fuzzy lower integer transportation problem (FLITP)
| D1 | D2 | D3 | Supply
S1 | 5,6,7 | 10,11,12 | 7,8,9 | 11,12,13
S2 | 1,2,4 | 2,3,5 | 4,6,7 | 9,10,11
S3 | 0,3,4 | 0,1,2 | 8,9,10 | 12,13,14
Demand | 18,19,20 | 9,10,11 | 5,6,7 |

New reduced table
| D1 | D2 | D3 | Supply
S1 | 0,0,0 | 5,5,5 | 0,0,0 | 11,12,13
S2 | 0,0,0 | 1,1,1 | -2,2,4 | 9,10,11
S3 | 0,2,2 | 0,0,0 | 6,6,6 | 12,13,14
Demand | 18,19,20 | 9,10,11 | 5,6,7 |

New modified reduced table
| D1 | D2 | D3 | Supply
S1 | 0,0,0 | 5,5,5 | 0,0,0 5,6,7 | 11,12,13 6,6,6
S2 | 0,0,0 | 1,1,1 | -2,2,4 | 9,10,11
S3 | 0,2,2 | 0,0,0 | 6,6,6 | 12,13,14
Demand | 18,19,20 | 9,10,11 | 5,6,7 0,0,0 |

New re-modified reduced table
| D1 | D2 | Supply
S1 | 0,0,0 6,6,6 | 5,5,5 | 6,6,6 0,0,0
S2 | 0,0,0 | 1,1,1 | 9,10,11
S3 | 0,2,2 | 0,0,0 | 12,13,14
Demand | 18,19,20 12,13,14 | 9,10,11 |

New extended reduced table
| D1 | D2 | Supply
S2 | 0,0,0 9,10,11 | 1,1,1 | 9,10,11 0,0,0
S3 | 0,2,2 3,3,3 | 0,0,0 9,10,11 | 12,13,14 0,0,0
Demand | 12,13,14 0,0,0 | 9,10,11 0,0,0 |

Final allocated table of FLITP
| D1 | D2 | D3 | Supply
S1 | 5,6,7 6,6,6 | 10,11,12 | 7,8,9 5,6,7 | 11,12,13
S2 | 1,2,4 9,10,11 | 2,3,5 | 4,6,7 | 9,10,11
S3 | 0,3,4 3,3,3 | 0,1,2 9,10,11 | 8,9,10 | 12,13,14
Demand | 18,19,20 | 9,10,11 | 5,6,7 |
"""

EXPECTED = [
    (caption, [[cell.split() for cell in row.split("|")] for row in rows])
    for caption, *rows in map(str.splitlines, TABLES.strip().split("\n\n"))
]
