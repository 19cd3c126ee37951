from girdercheck.cli import main

main()
