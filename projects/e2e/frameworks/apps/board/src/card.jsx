import './card.css';

export default function Card() {
  return <h2>A lazy card</h2>;
}
