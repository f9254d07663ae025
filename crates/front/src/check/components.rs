//! Strongly connected components, by Tarjan's method without recursion.

/// The components of a graph given by each node's successors. A component comes after all that
/// it reaches, and lists its nodes in ascending order.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = usize::MAX;
    const PLACED: usize = usize::MAX - 1;
    // For a node on `open`: the lowest position there that it is known to reach.
    let mut lowest = vec![UNSEEN; successors.len()];
    let mut open = Vec::new();
    let mut found = Vec::new();
    let mut path = Vec::new();
    for root in 0..successors.len() {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                lowest[node] = open.len();
                path.push((node, open.len(), successors[node].iter().peekable()));
                open.push(node);
            }
            let Some((node, position, remaining)) = path.last_mut() else {
                break;
            };
            match remaining.peek() {
                Some(&&next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(&&next) => {
                    lowest[*node] = lowest[*node].min(lowest[next]);
                    remaining.next();
                }
                None => {
                    if lowest[*node] == *position {
                        let mut component = open.split_off(*position);
                        component.iter().for_each(|&member| lowest[member] = PLACED);
                        component.sort_unstable();
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn cycles_are_joined_and_come_after_what_they_use() {
        let graph = [vec![1], vec![2, 3], vec![0], vec![4], vec![4], vec![1]];
        assert_eq!(
            components(&graph),
            [vec![4], vec![3], vec![0, 1, 2], vec![5]]
        );
    }
}
