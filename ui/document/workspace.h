#pragma once

#include "ui/document/analysis.h"
#include "ui/document/document.h"
#include "ui/document/selection.h"

namespace hourblock {

/// The state behind one window, which its views share.
struct Workspace {
    explicit Workspace(QWidget* parent) : window(parent), document(parent) {}

    QWidget* window;
    Document document;

    // Made before any view, so that each has followed an edit by the time the views hear of it.
    Analysis analysis{document};
    Selection selection{document};
};

} // namespace hourblock
