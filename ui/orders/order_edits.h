#pragma once

#include "core/formats/read/field.h"
#include "core/model/order.h"

class QWidget;

// Edits of the log's orders, by their ids. Each is one step, which the planned hours follow.

namespace hourblock {

class Document;

bool bookOrder(Document& document, const Order& order);

/// Refuses through the document.
void typeIntoOrder(Document& document, const QString& id, Field field, const QString& text);

void askToAddPlays(Document& document, QWidget* parent, const Order& order);
void askToCancelFrom(Document& document, QWidget* parent, const Order& order);
void askForSpots(Document& document, QWidget* parent, const Order& order);

/// Refuses one that has been on air, whose record must stay.
void removeOrder(Document& document, const Order& order);

/// The plays that were taken out by hand are owed again.
void putBackPlays(Document& document, const Order& order);

} // namespace hourblock
