#pragma once

#include "ui/document/analysis.h"
#include "ui/document/document.h"
#include "ui/document/selection.h"

namespace hourblock {

/// The state behind one window, which its views share.
struct Workspace {
    explicit Workspace(QWidget* parent) : window(parent), document(parent) {}

    /// From any page, puts a block of the log at the top of the board.
    void showInLog(int block) {
        document.showSchedule(0);
        showPage("schedule");
        selection.goTo(block);
    }

    QWidget* window;
    Document document;

    // Made before any view, so that each has followed an edit by the time the views hear of it.
    Selection selection{document};
    Analysis analysis{document, selection};

    /// By its title in lower case, untranslated: "library".
    std::function<void(const QString& name)> showPage = [](const QString&) {};
};

} // namespace hourblock
