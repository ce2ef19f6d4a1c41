"""Section 5: the (3, 2, 1)-algorithm for Subtour Cover."""
