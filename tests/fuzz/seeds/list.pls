[playlist]
File1=a.mp3
Title1=Ann - A
Length1=10
