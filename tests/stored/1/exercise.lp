\ exact: 0.33333333333333333333 = 1/3
Maximize
 obj: x + 0.33333333333333333333 y
Subject To
 c1: x + y >= 1
 c2: x + y <= 4.5
Bounds
 0 <= x <= 2
End
