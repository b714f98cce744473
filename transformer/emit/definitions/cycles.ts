/**
 * Sorts the nodes of a graph into groups, in each of which every node leads to every other. A group comes after all that
 * it leads to. This is Tarjan's algorithm, with a stack of its own, since a table may be deeper than the call stack.
 *
 * @param edges For each node, the nodes that it leads to.
 */
export function findGroups(edges: number[][]): number[][] {
  const groups: number[][] = [];
  /** The order in which each node was met, until it is put in a group. */
  const met = new Map<number, number>();
  const ungrouped: number[] = [];
  const enter = (node: number): { node: number; next: number; lowest: number } => {
    met.set(node, ungrouped.push(node) - 1);
    return { node, next: 0, lowest: ungrouped.length - 1 };
  };
  for (const start of edges.keys()) {
    const path = met.has(start) ? [] : [enter(start)];
    for (let step; (step = path.at(-1));) {
      const target = edges[step.node]?.[step.next];
      const order = target === undefined ? undefined : met.get(target);
      if (target !== undefined && order === undefined) path.push(enter(target));
      else if (order !== undefined) {
        step.lowest = Math.min(step.lowest, order);
        step.next++;
      } else {
        path.pop();
        if (step.lowest < (met.get(step.node) ?? 0)) {
          met.set(step.node, step.lowest);
          continue;
        }
        const group = ungrouped.splice(step.lowest);
        for (const node of group) met.set(node, Infinity);
        groups.push(group);
      }
    }
  }
  return groups;
}
