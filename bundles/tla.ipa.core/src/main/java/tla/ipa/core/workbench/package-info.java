/**
 * What a workbench shows and checks, with no display: the spec that it follows, the choice of its
 * model, and the state of its checks. Start at {@link tla.ipa.core.workbench.ShownSpec}.
 */
package tla.ipa.core.workbench;
