package tla.ipa.ui.commands;

import java.util.List;
import tla.ipa.core.Action;

/** A view in which actions can be selected. */
public interface ActionSelection {
  List<Action> selectedActions();
}
