"""Everything that imports Qt: the window, and the figures and PDF that commands draw without one.

A subpackage imports only those listed below it, which import-linter holds. Start reading at
`shell.workspace`, which composes the panes, and `bench.workbench`, through which they talk.

The frame
    shell         starting, the main window, and every command of the menus
The panes, and the work that is done from them
    browser       the tree of bands and arrangements
    details       the page that explains whatever is selected: a finding, a receiver, a case's working
    coordination  parties, notices and replies
    tables        the tabs under the canvas, each a `Source` behind one model and one view
    commands      opening, saving, importing and the edits that menus, tables and pages offer
Dialogs
    link_editor   making and changing a link
    assignment    automatic assignment
    interference  the criterion, a station's facts, and HCM's calculation
    export        figures, the PDF report and CSV files
    table_import  the preview of a table that is being read
    equipment     antennas, radios, assumptions and passive repeaters
    dialogs       those that change one thing, such as a block or a status
    sharing       F.758's criteria and studies
    terrain       path profiles, availability, and their settings
Canvases
    spectrum      band plans and carriers against frequency
    map           sites and links over coasts and borders
What all of them share
    bench         the open project, its undo stack, its analysis and the selection
    widgets       colours, messages, forms, pages and drawings, which know nothing of the open project
"""

import os

# Another Qt binding may be installed too, and pyqtgraph would take the first that it finds.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
