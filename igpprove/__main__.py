from igpprove.cli.main import main

main()
