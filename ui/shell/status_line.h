#pragma once

#include "ui/common/labels.h"

namespace hourblock {

class Document;

/// "Saved · 52 placed · 39 waiting", kept up to date.
Label* makeStatusLine(const Document& document);

} // namespace hourblock
