#pragma once

#include "ui/common/labels.h"

#include <QMainWindow>

namespace hourblock {

class Document;

/// "Saved · 52 placed · 39 waiting", kept up to date.
Label* makeStatusLine(const Document& document);

/// Keeps the hint of a button that the pointer still rests on from wiping out what the button just did.
void putNewsBeforeHints(QMainWindow& window);

} // namespace hourblock
