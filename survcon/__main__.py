from survcon.cli import main

main()
