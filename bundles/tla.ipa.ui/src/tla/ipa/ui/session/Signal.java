package tla.ipa.ui.session;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.widgets.Widget;

/** Tells listeners of a value, on the UI thread. */
public final class Signal<T> {
  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();

  /** Listens for as long as the owner exists. */
  public void listen(Widget owner, Consumer<T> listener) {
    listen(listener);
    owner.addDisposeListener(event -> listeners.remove(listener));
  }

  public void listen(Consumer<T> listener) {
    listeners.add(listener);
  }

  public void send(T value) {
    for (Consumer<T> listener : listeners) {
      SafeRunner.run(() -> listener.accept(value));
    }
  }
}
