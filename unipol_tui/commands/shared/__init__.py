"""What the commands share, in the order in which a command meets it.

parser         the help, and the way from the command line to an exit status
options        options that are made from the table of fields
tower_options  TOWER, and the options that describe a tower
file_options   the options for a file of measurements; `load` reads the file of --load
request        TOWER and its options, made into a design
design_files   opening a design, --save and --output
progress_bar   the bar that a long command shows
text_output    what is printed for people
script_output  what is printed for scripts: CSV and JSON
launch         starting a dialogue, in the app or in `line_mode`
"""
